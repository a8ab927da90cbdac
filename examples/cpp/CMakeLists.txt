cmake_minimum_required(VERSION 3.20)
project(DescentExample CXX)

find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Descent 0.1 REQUIRED)

add_executable(minimize minimize.cpp)
target_link_libraries(minimize PRIVATE Descent::descent)
