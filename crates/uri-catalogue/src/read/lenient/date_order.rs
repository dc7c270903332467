//! Dates whose day and month could be the other way round.

use super::notes::Notes;
use crate::model::values::{DateOrder, TypedDate, has_two_orders, lenient_date};
use crate::read::assemble::Line;
use crate::{Diagnostic, DiagnosticKind, Error, ErrorKind, Record, Repair};
use alloc::vec::Vec;

/// Keeps a `Reader`'s memory bounded.
const MAX_REMEMBERED: usize = 10_000;

#[derive(Debug)]
pub(super) struct Dates {
    order: DateOrder,
    has_seen_month_first: bool,
    /// To be reported if a later date can only be month first.
    doubtful: Vec<Diagnostic>,
}

impl Dates {
    pub(super) fn new(order: DateOrder) -> Self {
        Dates { order, has_seen_month_first: false, doubtful: Vec::new() }
    }

    pub(super) fn read(&mut self, text: &str, notes: &mut Notes) -> Result<TypedDate, Error> {
        lenient_date(text, self.order).inspect_err(|error| {
            if error.kind() == ErrorKind::InvalidMonth
                && lenient_date(text, DateOrder::MonthFirst).is_ok()
            {
                self.has_seen_month_first = true;
                self.doubtful.drain(..).for_each(|diagnostic| notes.push(diagnostic));
            }
        })
    }

    pub(super) fn is_day_first_so_far(&self) -> bool {
        self.order == DateOrder::DayFirst && !self.has_seen_month_first
    }

    /// Whether the date of `record`, which needed no repair, is one to [`doubt`](Self::doubt).
    pub(super) fn would_remember(&self, record: &Record) -> bool {
        self.doubtful.len() < MAX_REMEMBERED && {
            let date = record.date();
            has_two_orders(date.day(), date.month())
        }
    }

    /// Notes a date that was kept, and has another meaning in the other order.
    pub(super) fn doubt(&mut self, line: &Line<'_>, notes: &mut Notes) {
        if self.order == DateOrder::MonthFirst {
            return;
        }
        if self.has_seen_month_first {
            notes.repair(Repair::DayFirst, line);
        } else if self.doubtful.len() < MAX_REMEMBERED {
            self.doubtful.push(line.diagnostic(DiagnosticKind::Repaired(Repair::DayFirst), None));
        }
    }
}
