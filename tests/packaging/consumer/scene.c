/* Runs a second of the scene that it is given, and succeeds if its first obstacle has drag. */
#include <gpufluid/scene.h>

#include <stdio.h>
#include <stdlib.h>

int main(int count, char** arguments) {
    gf_scene_def def;
    gf_scene_def_init(&def, sizeof def);
    def.path = arguments[count - 1];
    gf_scene* scene = NULL;
    gf_load load;
    if (gf_scene_create(&def, &scene) || gf_scene_advance(scene, 1) || gf_scene_get_load(scene, 0, &load)) {
        fprintf(stderr, "%s\n", gf_scene_last_error());
        return EXIT_FAILURE;
    }
    gf_scene_destroy(scene);
    return load.force.x > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
