//! Saves locals and restores them, in copies or on the stack, and makes calls.

use super::names::names;
use super::search::{Emitter, PAY};
use crate::control::Local;
use crate::emit::literal::list;
use crate::nfa::StateId;

impl Emitter<'_> {
    /// Code that copies the offset and what the paths from `tried` may spoil for `resume`, and
    /// code that puts them back.
    pub fn copy(&mut self, tried: StateId, resume: StateId) -> (String, String) {
        let (copy, saved) = (self.fresh("saved"), self.control.locals.saved(tried, resume));
        let all = if saved.is_empty() { "at".into() } else { format!("({}at)", names(saved)) };
        (format!("let {copy} = {all};"), format!("{all} = {copy};"))
    }

    /// Code that pushes the same, and the variable `more`. When the frame is popped, the code that
    /// `resumed` makes is run; it is given the push, to try again.
    pub fn push(
        &mut self,
        (tried, resume): (StateId, StateId),
        more: Option<&str>,
        resumed: impl FnOnce(&str) -> String,
    ) -> String {
        self.uses_stack = true;
        let saved = self.control.locals.saved(tried, resume);
        let (push_groups, pop_groups) = match saved.contains(&Local::Groups) {
            true => (
                "if wants_groups { stack.push_all(groups, budget)?; }",
                "if wants_groups { groups = stack.pop_all(); }",
            ),
            false => ("", ""),
        };
        let words = names(saved.into_iter().filter(|&local| local != Local::Groups))
            + &list(more.into_iter().chain(["at"]), ", ");
        let (declaration, mut push) =
            (more.map_or_else(String::new, |more| format!("let mut {more};")), String::new());
        self.arm(|label| {
            push = format!("{push_groups} stack.push_all([{words}, {label}], budget)?;");
            format!("{declaration} [{words}] = stack.pop_all(); {pop_groups} {}", resumed(&push))
        });
        push
    }

    /// A call's frame has two arms: one drops it on failure, and the next returns through it.
    pub fn call(&mut self, entry: StateId, next: StateId) -> String {
        self.uses_stack = true;
        let saved = self.control.locals.saved_by_call(next);
        let (len, words, enter) = (saved.len(), names(saved), self.enter(next));
        let label = self.arm(|_| format!("stack.height -= {len}; break 'fail;"));
        self.arm(|_| format!("[{words}_] = stack.leave(frame); {enter}"));
        format!(
            "stack.push_all([{words}{label}], budget)?; frame = stack.height; {}",
            self.jump(entry)
        )
    }
}

/// Goes to the second arm of the innermost call.
pub fn return_to_caller() -> String {
    format!("{PAY} [label] = stack.below(frame); label += 1; continue 'dispatch;")
}
