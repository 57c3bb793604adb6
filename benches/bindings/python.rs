//! The ufuncs, against the Rust slices and NumPy's own. `ufuncs.py` times them, in turns with us.

use crate::subjects::{Element, Subject, least_times, narrowed};
use crate::table::{Cell::*, Table};
use crate::turns::Job;
use anyhow::{Context, Result};
use half::{bf16, f16};
use progmath::internal::Operation;
use progmath_benches::f64_workloads::Workload;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};

const ROUNDS: usize = 2;
/// The elements of one timing, in calls on one array.
const ELEMENTS: usize = 1 << 16;

struct Script(ChildStdin, BufReader<ChildStdout>);

impl Script {
    /// Gives the script a subject and its inputs, and returns the same inputs.
    fn load<T: Element>(&mut self, subject: Subject, length: usize) -> Result<Vec<Vec<T>>> {
        let singles = subject.inputs(T::FORMAT, length);
        let bytes: Vec<u8> = singles.iter().flatten().flat_map(|x| x.to_ne_bytes()).collect();
        self.ask(&format!("load {} {} {length}", subject.c_name(), T::IN_NUMPY), &bytes)?;
        Ok(narrowed(&singles))
    }

    fn ask(&mut self, request: &str, values: &[u8]) -> Result<Vec<f64>> {
        self.0.write_all(&[request.as_bytes(), b"\n", values].concat())?;
        let mut answer = String::new();
        anyhow::ensure!(self.1.read_line(&mut answer)? > 0, "the script has stopped");
        Ok(answer.split_whitespace().map(str::parse).collect::<Result<_, _>>()?)
    }
}

pub fn run() -> Result<()> {
    let mut child = Command::new("python3")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/bindings/ufuncs.py"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut script = Script(
        child.stdin.take().context("no pipe")?,
        BufReader::new(child.stdout.take().context("no pipe")?),
    );
    of_f64(&mut script)?;
    of_type::<f32>(&mut script)?;
    of_type::<f16>(&mut script)?;
    of_type::<bf16>(&mut script)?;
    drop(script);
    child.wait()?;
    Ok(())
}

fn of_f64(script: &mut Script) -> Result<()> {
    let mut table = Table::new(
        "float64: nanoseconds an element among 65,536, and the speed of our ufunc over NumPy's",
        &["ours", "NumPy", "NumPy, 65,536", "NumPy's wrong results", "among"],
    );
    // NumPy has no function with the two results of `sin_cos`.
    for function in Operation::all().filter(|it| it.has_f64() && it.results().len() == 1) {
        let inputs = Workload::Wide.sources(function, ELEMENTS).take(1).flatten();
        let bytes: Vec<u8> = inputs.flat_map(f64::to_ne_bytes).collect();
        script.ask(&format!("load {} float64 {ELEMENTS}", function.c_name()), &bytes)?;
        let (mut ours, mut numpy) = (f64::NAN, f64::NAN);
        for _ in 0..500 {
            let times = script.ask("time 1", &[])?;
            (ours, numpy) = (ours.min(times[0]), numpy.min(times[2]));
        }
        let wrong = script.ask("wrong", &[])?;
        let times = [Nanoseconds(ours), Nanoseconds(numpy), Ratio(numpy / ours)];
        table.row(function.c_name(), &[&times[..], &[Count(wrong[0]), Count(wrong[1])]].concat());
    }
    table.finish();
    Ok(())
}

fn of_type<T: Element>(script: &mut Script) -> Result<()> {
    let mut table = Table::new(
        &format!(
            "{}: nanoseconds an element among 65,536, and the speed of our ufunc over another's",
            T::IN_NUMPY
        ),
        &[
            "ours",
            "NumPy",
            "NumPy, 4,096",
            "NumPy, 65,536",
            "slice, 4,096",
            "the same with no out=",
            "slice, 65,536",
            "NumPy's wrong results",
            "among",
        ],
    );
    let measure =
        |subject| Ok([times::<T>(script, subject, 4096)?, times::<T>(script, subject, ELEMENTS)?]);
    for (subject, [short, long]) in least_times(measure)? {
        let ([ours, allocating, numpy, slice], [long_ours, _, long_numpy, long_slice]) =
            (short, long);
        script.load::<T>(subject, ELEMENTS)?;
        let wrong = script.ask("wrong", &[])?;
        table.row(
            subject.c_name(),
            &[
                Nanoseconds(long_ours),
                Nanoseconds(long_numpy),
                Ratio(numpy / ours),
                Ratio(long_numpy / long_ours),
                Ratio(slice / ours),
                Ratio(slice / allocating),
                Ratio(long_slice / long_ours),
                Count(wrong[0]),
                Count(wrong[1]),
            ],
        );
    }
    table.finish();
    Ok(())
}

/// The least nanoseconds an element of our ufunc, of the same with no `out=`, of NumPy's, and of the slice.
fn times<T: Element>(script: &mut Script, subject: Subject, length: usize) -> Result<[f64; 4]> {
    let (inputs, calls) = (script.load::<T>(subject, length)?, ELEMENTS / length);
    let mut dst = inputs[0].clone();
    let mut slice = Job::new((), ELEMENTS, || {
        (0..calls).for_each(|_| subject.slice(&inputs, black_box(&mut dst)))
    });
    let mut least = [f64::NAN; 4];
    for _ in 0..ROUNDS {
        slice.take_turn();
        let times = script.ask(&format!("time {calls}"), &[])?.into_iter().chain([slice.least]);
        least.iter_mut().zip(times).for_each(|(least, time)| *least = least.min(time));
    }
    Ok(least)
}
