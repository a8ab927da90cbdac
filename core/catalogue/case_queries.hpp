#pragma once

#include "base/writer.hpp"
#include "options/field.hpp"

namespace descent {

/// `{problem, x}` gives a linear model case by case: `{f, predictions, losses, slopes}`, the last
/// being each loss's derivative in its prediction. A classifier adds `margins` and `errors`, the
/// number of margins that are not positive; logistic regression adds `probabilities` of class 1.
void answerCases(const Field& request, Writer& out);

/// `{problem, x, batch, count?, seed?}` gives `{gradient, gradients, spread, uphill}`: the whole
/// gradient, and those of `count` random batches (by default, of one shuffled pass). `spread` is
/// their root mean square distance from it, and `uphill` counts those that point against it.
void answerBatches(const Field& request, Writer& out);

/// `{problem, x, index?}` gives `{f, left, right}`: the one-sided slopes along a variable. For a
/// convex function of one variable, the subdifferential is the interval between them.
void answerSubdifferential(const Field& request, Writer& out);

}  // namespace descent
