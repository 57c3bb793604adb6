//! The one list of progmath's functions, as data and as tokens.
//!
//! **This crate is internal**, and any of its names may change in any release.
//!
//! Most code wants the data: [`Operation`] has a variant for each function, and its [`Facts`]. Code
//! that must write an item for each function calls [`each_row!`], [`each_f64_row!`], [`each_c_row!`] or
//! [`all_rows!`]. It matches the first fields of a row and ignores the rest, so a field that is added at the end changes no caller.
#![no_std]

mod calls;
mod facts;
mod operation;
mod rows;
mod spelling;

pub use facts::{Facts, Kind, Spread};
pub use operation::Operation;
pub use spelling::same_name;
