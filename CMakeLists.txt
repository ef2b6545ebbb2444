cmake_minimum_required(VERSION 3.18...3.30)
project(ramskit LANGUAGES CXX)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS kernel/*.cpp)
nanobind_add_module(_kernel NOMINSIZE ${sources})
target_compile_features(_kernel PRIVATE cxx_std_17)
install(TARGETS _kernel LIBRARY DESTINATION ramskit/logic)

file(GLOB sources CONFIGURE_DEPENDS kernel/simulation/*.cpp)
nanobind_add_module(_events NOMINSIZE ${sources})
target_compile_features(_events PRIVATE cxx_std_17)
if(NOT MSVC)
  # Fused multiply-adds would round differently on different machines of one cluster.
  target_compile_options(_events PRIVATE -ffp-contract=off)
endif()
install(TARGETS _events LIBRARY DESTINATION ramskit/methods/simulation)
