//! The one evaluator of progmath, written over the lanes of any instruction set.
//!
//! **This crate is internal.** `progmath` and `progmath-pipeline` require one exact version of it,
//! and any of its names may change in any release.
//!
//! A call has two parts, as in Ziv's strategy:
//!
//! 1. A [`FastPath`] computes an approximation, and a rounding test keeps it if no rounding
//!    boundary is within its error bound.
//! 2. Otherwise the [`FullPath`] handles the special cases, and evaluates a polynomial whose value
//!    rounds correctly for every other input.
//!
//! Both are plain data. The library makes them constants ([`Baked`]); the generator borrows them
//! from a coefficient file, to check them on every input and to record them as source.
//! A function of two arguments ([`BakedBivariate`]) has the same two parts, with proved bounds.
//! Each of these is a [`Kernel`], over lanes of `f32`. A function on `f64` ([`OnBinary64`]) has an
//! accurate path in place of the full one. [`scalar()`] and [`map()`] drive either kind, as a
//! [`Stepwise`], over one value and over slices.
#![no_std]
#![allow(
    clippy::needless_range_loop,
    reason = "over one or two items, an iterator only slows the build"
)]

#[cfg(feature = "std")]
extern crate std;

mod baked;
mod binary64;
mod bivariate;
mod block;
mod element;
mod fast_path;
mod full_path;
mod hint;
mod history;
mod in_single_lanes;
mod kernel;
mod last_pass;
mod listed;
mod map;
mod mode;
mod odd;
mod register;
mod result_tables;
mod round;
mod rounding_test;
mod scalar;
mod selected;
mod simple_power;
mod slices;
mod stepwise;
mod table;
#[cfg(all(feature = "std", feature = "half"))]
mod table_cache;
mod tier;
mod two_results;

pub use baked::Baked;
pub use binary64::{BakedBinary64, OnBinary64};
pub use bivariate::BakedBivariate;
pub use element::Element;
pub use fast_path::double_word::DoubleWordPath;
pub use fast_path::list::{BakedFastPath, FastPathList};
pub use fast_path::polynomial::PolynomialPath;
pub use fast_path::{FastPath, InstructionSets};
pub use full_path::{FullPath, Unrounded};
pub use history::History;
pub use kernel::{Kernel, Values};
pub use listed::{Listed, Plateau, SpecialInput};
pub use map::{map, map_in_mode, map_one_vector};
pub use mode::{Mode, Nearest, Quiet};
pub use odd::RoundsToOdd;
pub use register::try_register;
pub use result_tables::ResultTables;
pub use round::{bracket, to_single};
pub use rounding_test::{Shortened, Single, Target, Tested};
pub use scalar::{scalar, scalar_in_mode};
pub use selected::Selected;
pub use simple_power::{SimpleExponent, SimplePower};
pub use slices::{Slices, check_lengths};
pub use stepwise::Stepwise;
pub use table::LEAST_FOR_TABLE;
pub use two_results::BakedPair;
