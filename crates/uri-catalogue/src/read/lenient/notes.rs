//! The diagnostics of held lines, until their record is given out.

use crate::read::assemble::{Assembler, Event, Line};
use crate::{Diagnostic, DiagnosticKind, Error, Repair};
use alloc::collections::BTreeMap;

#[derive(Debug, Default)]
pub(super) struct Notes {
    /// By line, and then in the order in which they were made.
    waiting: BTreeMap<(usize, u64), Diagnostic>,
    made: u64,
    /// One bit for each [`Repair`] that has been noted.
    noted: u64,
}

impl Notes {
    pub(super) fn has_noted(&self, repair: Repair) -> bool {
        self.noted & 1 << repair as u32 != 0
    }

    pub(super) fn count_as_noted(&mut self, repair: Repair) {
        self.noted |= 1 << repair as u32;
    }

    pub(super) fn repair(&mut self, repair: Repair, line: &Line<'_>) {
        if !self.has_noted(repair) || !repair.is_layout() {
            self.count_as_noted(repair);
            self.push(line.diagnostic(DiagnosticKind::Repaired(repair), None));
        }
    }

    #[inline]
    pub(super) fn repair_if(&mut self, applies: bool, repair: Repair, line: &Line<'_>) {
        if applies {
            self.repair(repair, line);
        }
    }

    pub(super) fn drop_field(&mut self, cause: Error, line: &Line<'_>) {
        self.push(line.diagnostic(DiagnosticKind::DroppedField, Some(cause)));
    }

    pub(super) fn drop_text(&mut self, cause: Error, line: &Line<'_>) {
        self.push(line.diagnostic(DiagnosticKind::DroppedText, Some(cause)));
    }

    pub(super) fn push(&mut self, diagnostic: Diagnostic) {
        self.made += 1;
        self.waiting.insert((diagnostic.line, self.made), diagnostic);
    }

    /// Gives out those up to `last_line`.
    pub(super) fn send(&mut self, last_line: usize, out: &mut Assembler) {
        while let Some(first) = self.waiting.first_entry().filter(|e| e.key().0 <= last_line) {
            out.events.push_back(Event::Diagnostic(first.remove()));
        }
    }
}
