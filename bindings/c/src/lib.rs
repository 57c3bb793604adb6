//! progmath for C and C++. `include/progmath.h` declares and documents what it exports.
#![allow(unsafe_code, reason = "C passes raw pointers, and finds functions by their plain names")]

mod arrays;
mod checked;
mod scalars;
