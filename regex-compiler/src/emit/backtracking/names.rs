//! The names of the variables of generated code.

use crate::control::Local;

/// What generated code calls `local`.
pub fn name(local: Local) -> String {
    match local {
        Local::Groups => "groups".into(),
        Local::Keep => "kept".into(),
        Local::Frame => "frame".into(),
        Local::Begun(variable) => format!("v{}_begun", variable.0),
        Local::Start(variable) => format!("v{}_start", variable.0),
        Local::End(variable) => format!("v{}_end", variable.0),
        Local::Mark(mark) => format!("mark{}", mark.0),
        Local::Height(depth) => format!("try{depth}_height"),
        Local::Origin(depth) => format!("try{depth}_origin"),
    }
}

/// The names of `locals`, each followed by a comma.
pub fn names(locals: impl IntoIterator<Item = Local>) -> String {
    locals.into_iter().map(|local| name(local) + ", ").collect()
}
