// Empty on purpose: Eigen includes this x86 header but uses nothing from it.
