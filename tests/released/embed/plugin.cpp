// podium inside a shared object, behind a function that C or another language's FFI can call.

#include <podium/core/count.hpp>
#include <podium/formats/read.hpp>
#include <podium/transforms/compile.hpp>

/// The number of models of a file in any format, rounded to a double, or -1 on an error.
extern "C" double plugin_count_models(const char* path) try {
  return podium::count_models(podium::compile(podium::read_circuit(path).circuit)).get_d();
} catch (const std::exception&) {
  return -1;
}
