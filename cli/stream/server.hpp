#pragma once

#include "../input.hpp"

namespace podium::cli {

/// Answers each line of standard input with one line on standard output, until the input ends.
/// `circuit` is the d-DNNF of `input`.
void serve_queries(const Input& input, const Circuit& circuit, const Arguments& arguments);

}  // namespace podium::cli
