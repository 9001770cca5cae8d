#pragma once

/// Completes the type of `Circuit::graph()`, for use with Boost.Graph's algorithms.

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <podium/core/circuit.hpp>
