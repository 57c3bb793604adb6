//! Progress as lines of text, for where a bar cannot be shown.

use progmath_pipeline::Stage;
use std::time::Duration;

/// The time to the first line, and the least between two.
const INTERVAL: Duration = Duration::from_secs(5);

#[derive(Default)]
pub struct Log {
    /// The last stage, how much of it was done, and when it began.
    stage: Option<(Stage, u64, Duration)>,
    last_line: Duration,
}

impl Log {
    /// The line that is due at the time `now`, if one is. A long run gets fewer as it goes on.
    pub fn line(&mut self, stage: Stage, [done, total]: [u64; 2], now: Duration) -> Option<String> {
        let same_stage = self.stage.filter(|last| last.0 == stage && last.1 <= done);
        let began = same_stage.map_or(now, |last| last.2);
        self.stage = Some((stage, done, began));
        // The first second of a stage says little of its speed.
        if now - self.last_line < INTERVAL.max(now / 10)
            || (now - began).as_secs() == 0
            || done == 0
        {
            return None;
        }
        self.last_line = now;
        let part = done as f64 / total.max(done) as f64;
        let left = (now - began).as_secs_f64() * (1.0 - part) / part;
        let (percent, seconds) = (100.0 * part, now.as_secs());
        Some(format!("{percent:.0}% after {seconds} s; about {left:.0} s left in this stage"))
    }
}

#[test]
fn a_line_is_due_every_few_seconds_and_has_the_estimate_of_its_stage() {
    let (mut log, check) = (Log::default(), Stage::Check(progmath_pipeline::Format::F32));
    let mut at = |seconds, stage, done| log.line(stage, [done, 100], Duration::from_secs(seconds));
    assert_eq!([at(0, Stage::Search, 0), at(4, Stage::Search, 20)], [None, None]);
    assert_eq!(at(5, Stage::Search, 25).unwrap(), "25% after 5 s; about 15 s left in this stage");
    assert_eq!([at(9, Stage::Search, 45), at(20, check, 0)], [None, None]);
    assert_eq!(at(22, check, 50).unwrap(), "50% after 22 s; about 2 s left in this stage");
}
