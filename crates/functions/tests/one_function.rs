//! The tests of one function, which compile the slices of no other. They suit the edit of one file:
//!
//! ```sh
//! FUNCTION=tanh cargo test -p progmath --test one_function
//! ```

mod cases;

use progmath::internal::Operation;
use progmath::{Backend, Function};
use progmath_testing::{Subject, flush_to_zero, record};

const SUBJECT: Subject = Subject::new(match option_env!("FUNCTION") {
    Some(name) => {
        Operation::named(name).expect("the variable FUNCTION names no function of the list")
    }
    None => Operation::Exp,
});

/// The code that `cases` is to test. It passes over the results of any other function.
fn subject(function: Function) -> Option<Subject> {
    (function.operation() == SUBJECT.operation).then_some(SUBJECT)
}

#[test]
fn every_back_end_reproduces_the_record() {
    for backend in Backend::available() {
        let check = || record::check(&SUBJECT, backend, false).unwrap();
        assert!(check() > 20, "the record lacks {}", SUBJECT.operation);
        if flush_to_zero::IS_AVAILABLE {
            flush_to_zero::run(check);
        }
    }
}
