// The command line, and the exit code that each kind of failure gets.
#include "cli/commands.hpp"
#include "io/files.hpp"
#include "validation/validation.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include <iostream>

namespace gpufluid::cli {
namespace {

enum ExitCode { done = 0, failed = 1, badInput = 2, diverged = 3 };

void addBackendOptions(CLI::App& command, Backend& backend, int& threads) {
    const std::vector<std::string> names(backendNames.begin(), backendNames.end());
    const auto choose = [&backend, names](const std::string& name) {
        backend = static_cast<Backend>(std::find(names.begin(), names.end(), name) - names.begin());
    };
    command
        .add_option_function<std::string>("--backend", choose,
                                          "Where to compute; auto takes CUDA if a device answers")
        ->transform(CLI::IsMember(names, CLI::ignore_case));
    command.add_option("--threads", threads, "CPU threads; default: all")->check(CLI::Range(0, 4096));
}

CLI::Option* addPath(CLI::App& command, const std::string& name, std::filesystem::path& path,
                     const std::string& help) {
    const auto assign = [&path](const std::string& text) { path = text; };
    return command.add_option_function<std::string>(name, assign, help)->type_name("PATH");
}

ExitCode validate(const validation::Request& request, bool listOnly) {
    if (!listOnly) return validation::run(request, std::cout) ? done : failed;
    for (const auto& [name, description] : validation::listCases())
        fmt::print("{:<24} {}\n", name, description);
    return done;
}

ExitCode dispatch(int argc, char** argv) {
    CLI::App app("Fluid simulation on NVIDIA GPUs and on CPUs.", "gpufluid");
    app.footer("Exit codes: 0 done, 2 bad input, 3 diverged, 1 anything else.");
    app.set_version_flag("--version", fmt::format("gpufluid {}.{}.{}", gf_version() / 10000,
                                                  gf_version() / 100 % 100, gf_version() % 100));
    app.require_subcommand(0, 1);

    RunRequest running;
    CLI::App& runCommand =
        *app.add_subcommand("run", "Simulate a scene, and write its tables, pictures and VTK files");
    addPath(runCommand, "scene", running.scene, "A TOML scene file")->required();
    addPath(runCommand, "--out", running.output, "The folder for the output; default: out/SCENE");
    addBackendOptions(runCommand, running.backend, running.threads);
    runCommand.add_option("--set", running.overrides, "Change a key of the scene; may be repeated")
        ->type_name("table.key=VALUE")
        ->allow_extra_args(false);
    runCommand.add_flag("--resume", running.resume, "Continue from a checkpoint; not in this version");

    std::filesystem::path inspected;
    bool json = false;
    CLI::App& inspectCommand = *app.add_subcommand("inspect", "Describe a mesh or terrain file");
    addPath(inspectCommand, "file", inspected,
            "STL, OBJ, PLY, glTF or another mesh; or ESRI ASCII, GeoTIFF or PNG terrain")
        ->required();
    inspectCommand.add_flag("--json", json, "Print JSON");

    validation::Request validating{.output = "out/validation"};
    bool listOnly = false;
    CLI::App& validateCommand =
        *app.add_subcommand("validate", "Compare with analytic and published results");
    validateCommand.add_option("case", validating.cases, "The cases to run; default: all");
    addPath(validateCommand, "--out", validating.output,
            "The folder for the table and plots; default: out/validation");
    addPath(validateCommand, "--data", validating.data, "The folder with the files of the Monai valley case");
    addBackendOptions(validateCommand, validating.backend, validating.threads);
    validateCommand.add_flag("--list", listOnly, "Name the cases and run none");

    const CLI::App& devicesCommand = *app.add_subcommand("devices", "List what can compute here");

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? done : badInput;
    }
    if (validateCommand) return validate(validating, listOnly);
    if (runCommand)
        run(running);
    else if (inspectCommand)
        inspect(inspected, json);
    else if (devicesCommand)
        listDevices();
    else
        throw io::InputError("give a command\n\n" + app.help());
    return done;
}

ExitCode exitCodeOf(const std::exception& error) {
    if (dynamic_cast<const io::InputError*>(&error) != nullptr) return badInput;
    const auto* refusal = dynamic_cast<const Error*>(&error);
    if (refusal == nullptr || refusal->status() == GF_ERROR_DEVICE || refusal->status() == GF_ERROR_INTERNAL)
        return failed;
    return refusal->status() == GF_ERROR_DIVERGED ? diverged : badInput;
}

} // namespace
} // namespace gpufluid::cli

int main(int argc, char** argv) {
    try {
        return gpufluid::cli::dispatch(argc, argv);
    } catch (const std::exception& error) {
        std::fflush(stdout);
        std::cerr << "error: " << error.what() << '\n';
        return gpufluid::cli::exitCodeOf(error);
    }
}
