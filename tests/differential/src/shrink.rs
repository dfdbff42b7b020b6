//! Cuts a faulty case down to a small reproducer, by deleting whatever the fault can do without.

use static_regex_compiler::options::Haystack;
use static_regex_compiler::syntax;
use static_regex_compiler::tuning::Tuning;

use crate::compare::Fault;
use crate::{Case, Subject, caught, judge};

/// Bounds the work on each of the pattern and the text.
const MAX_ATTEMPTS: usize = 1500;

/// Describes `fault`. The pattern can shrink only if the interpreter shows the fault too.
pub fn report(case: &Case, compiled: Option<&dyn Subject>, mut fault: Fault) -> String {
    shrink_text(case, compiled, &mut fault);
    let mut small = case.clone();
    let interpreted = judge(case, None, fault.text.as_slice()).is_err();
    if interpreted {
        shrink_case(&mut small, &mut fault);
        shrink_text(&small, None, &mut fault);
    }
    let text = match fault.text.as_deref().map(|text| (text, str::from_utf8(text))) {
        Some((_, Ok(text))) => format!("on {text:?}"),
        Some((text, Err(_))) => format!("on b\"{}\"", text.escape_ascii()),
        None => "does not compile".into(),
    };
    let origin =
        if interpreted { format!("shrunk from {case}") } else { "generated code only".into() };
    format!("{small}\n    {text}\n    {}\n    ({origin})", fault.message)
}

fn shrink_text(case: &Case, compiled: Option<&dyn Subject>, fault: &mut Fault) {
    let Some(text) = fault.text.clone() else { return };
    delete_while(text, |text| {
        let is_valid = case.options.haystack == Haystack::Bytes || str::from_utf8(text).is_ok();
        is_valid && judge(case, compiled, &[text.to_vec()]).map_err(|new| *fault = new).is_err()
    });
}

fn shrink_case(case: &mut Case, fault: &mut Fault) {
    // A deletion must not move the pattern from one oracle's rules to the other's.
    let rules = |case: &Case| {
        caught(|| Some(syntax::parse(&case.pattern, &case.options).ok()?.preference)).ok()
    };
    let original_rules = rules(case);
    let mut adopt = |case: &mut Case, candidate: Case| {
        let outcome = (rules(&candidate) == original_rules)
            .then(|| judge(&candidate, None, fault.text.as_slice()));
        match outcome {
            Some(Err(new)) if is_same_kind(&new, fault) => (*case, *fault) = (candidate, new),
            _ => return false,
        }
        true
    };
    let mut untuned = case.clone();
    untuned.options.tuning = Tuning::default();
    adopt(case, untuned);
    delete_while(case.pattern.chars().collect(), |pattern| {
        adopt(case, Case { pattern: pattern.iter().collect(), ..case.clone() })
    });
}

fn is_same_kind(new: &Fault, old: &Fault) -> bool {
    new.text == old.text && (old.text.is_some() || new.message == old.message)
}

/// Deletes runs of `items`, long ones first, for as long as `still_fails` accepts what is left.
fn delete_while<T: Clone>(mut items: Vec<T>, mut still_fails: impl FnMut(&[T]) -> bool) {
    let (mut attempts, mut width, mut len_before) = (0, items.len(), items.len());
    while width > 0 && attempts < MAX_ATTEMPTS {
        let mut start = 0;
        while start + width <= items.len() && attempts < MAX_ATTEMPTS {
            let candidate = [&items[..start], &items[start + width..]].concat();
            attempts += 1;
            if still_fails(&candidate) {
                items = candidate;
            } else {
                start += if width > 12 { width / 2 } else { 1 };
            }
        }
        width = if width > 12 { width / 2 } else { width - 1 };
        if width == 0 && items.len() < len_before {
            (width, len_before) = (items.len(), items.len());
        }
    }
}
