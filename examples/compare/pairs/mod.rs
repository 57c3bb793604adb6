//! The same comparison for the functions of two arguments.

mod contenders;
pub mod measure;
pub mod report;
