//! Reading, solving and checking, within a time limit.
//!
//! The work is on a thread of its own, which is left behind when the time is up. So the limit holds
//! in every stage, even while a pipe has nothing to read.

use crate::answer::{Answer, Floats};
use crate::read::read;
use crate::remarks::Note;
use anyhow::{Context, Result, anyhow};
use clarkson::{Options, Outcome};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

#[derive(Debug, thiserror::Error)]
#[error("no answer within the time limit of {limit:?}, which ran out while {stage}")]
pub struct TimeLimit {
    limit: Duration,
    stage: &'static str,
}

/// What the work has come to.
enum Step {
    Read(Vec<Note>),
    Solved,
    Checked(Box<Answer>),
    Finished(Option<Floats>),
    Failed(anyhow::Error),
}

pub fn run(file: PathBuf, limit: Option<Duration>) -> (Result<Answer>, Vec<Note>) {
    let (start, limit) = (Instant::now(), limit.unwrap_or(Duration::MAX));
    let (sender, steps) = channel();
    std::thread::spawn(move || {
        // Nobody listens once the time is up.
        let report = |step: Step| drop(sender.send(step));
        work(&file, &report).unwrap_or_else(|error| report(Step::Failed(error)));
    });
    let (mut stage, mut notes, mut checked) = ("reading", Vec::new(), None);
    let failure = loop {
        match steps.recv_timeout(limit.saturating_sub(start.elapsed())) {
            Ok(Step::Read(found)) => (stage, notes) = ("solving", found),
            Ok(Step::Solved) => stage = "checking",
            Ok(Step::Checked(answer)) => checked = Some(*answer),
            Ok(Step::Finished(floats)) => {
                checked.iter_mut().zip(floats).for_each(|(answer, floats)| answer.floats = floats);
                break None;
            }
            Ok(Step::Failed(error)) => break Some(error),
            // An answer that has been checked is worth having without its floats.
            Err(RecvTimeoutError::Timeout) => break None,
            Err(RecvTimeoutError::Disconnected) => break Some(anyhow!("a bug ended the {stage}")),
        }
    };
    let result = failure.map_or_else(|| checked.ok_or(TimeLimit { limit, stage }.into()), Err);
    (result, notes)
}

fn work(file: &Path, report: &dyn Fn(Step)) -> Result<()> {
    let place = || file.display().to_string();
    let mut model = read(file).with_context(place)?;
    report(Step::Read(std::mem::take(&mut model.notes).by_line()));
    let (problem, options) = (model.problem().with_context(place)?, Options::default());
    let outcome = problem.solve(&options)?;
    report(Step::Solved);
    outcome.check(&problem).context("the certificate is wrong, which is a bug in the solver")?;
    report(Step::Checked(Box::new(Answer::new(&model, &outcome))));
    report(Step::Finished(match &outcome {
        Outcome::Optimal(best) => Some(Floats::new(&model, best.feasible_x(&problem, &options))),
        _ => None,
    }));
    Ok(())
}
