find_package(PNG REQUIRED)

add_executable(gpufluid_io_test crests_test.cpp forms_test.cpp readers_test.cpp scene_test.cpp writers_test.cpp)
target_link_libraries(gpufluid_io_test PRIVATE gpufluid_io gpufluid::gpufluid GTest::gtest_main PNG::PNG)
target_compile_definitions(gpufluid_io_test PRIVATE GPUFLUID_DOCS="${PROJECT_SOURCE_DIR}/docs")
set_target_properties(gpufluid_io_test PROPERTIES UNITY_BUILD ON)
if(NOT MSVC)
    target_compile_options(gpufluid_io_test PRIVATE -O0) # the checks build far longer than they run
endif()
gtest_discover_tests(gpufluid_io_test TEST_PREFIX io. DISCOVERY_MODE PRE_TEST TEST_FILTER -CommaLocale.*)

# Few machines have a locale with a decimal comma, so one is made.
add_test(NAME io.CommaLocale COMMAND gpufluid_io_test --gtest_filter=CommaLocale.*)
set_tests_properties(io.CommaLocale PROPERTIES SKIP_REGULAR_EXPRESSION SKIPPED)
find_program(GPUFLUID_LOCALEDEF localedef)
if(GPUFLUID_LOCALEDEF AND EXISTS /usr/share/i18n/locales/de_DE)
    add_test(NAME io.make_locale COMMAND ${GPUFLUID_LOCALEDEF} -i de_DE -f ISO-8859-1 ${CMAKE_CURRENT_BINARY_DIR}/de_DE)
    set_tests_properties(io.make_locale PROPERTIES FIXTURES_SETUP locale)
    set_tests_properties(io.CommaLocale PROPERTIES FIXTURES_REQUIRED locale
        ENVIRONMENT "LOCPATH=${CMAKE_CURRENT_BINARY_DIR};LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/glibc_leaks.txt")
endif()
