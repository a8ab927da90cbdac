// Eigen 3.4 pins SSE registers with x86 assembly wherever it sees a GNU-like compiler.
#pragma once

#include <Eigen/src/Core/util/Macros.h>

#if EIGEN_MAJOR_VERSION == 4
#undef EIGEN_COMP_GNUC
#define EIGEN_COMP_GNUC 0
#endif
