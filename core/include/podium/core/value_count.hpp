#pragma once

#include <gmpxx.h>

namespace podium {

/// A value and the number of models that have it.
template <class Value>
struct ValueCount {
  Value value;
  mpz_class models;
};

}  // namespace podium
