#pragma once

#include "base/types.hpp"

// The loops over long vectors that most of a run's time goes into.

namespace descent {

double dot(const double* a, const double* b, Index n);
double dot(const Vector& a, const Vector& b);
/// Σ |aᵢbᵢ|
double absoluteDot(const Vector& a, const Vector& b);
/// ‖x‖, even where its square would overflow or underflow.
double lengthOf(const Vector& x);
/// Σ (xᵢ − origin)
double sumAbove(double origin, const double* x, Index n);

/// The largest |xᵢ|, or NaN unless all are finite.
double largestMagnitude(const double* x, Index n);
double largestMagnitude(const Vector& x);
bool allFinite(const Vector& x);
/// Whether the sizes and all the components are equal, and finite.
bool areEqual(const Vector& a, const Vector& b);

/// y ← y + t·x
void addMultiple(double* y, double t, const double* x, Index n);
void addMultiple(Vector& y, double t, const Vector& x);
/// xᵢ ← xᵢ + amount
void addToEach(double* x, double amount, Index n);

/// x + t·d
Vector plusMultiple(const Vector& x, double t, const Vector& d);
/// t·x
Vector multiple(double t, const Vector& x);

inline Vector difference(const Vector& a, const Vector& b) {
  return plusMultiple(a, -1, b);
}

}  // namespace descent
