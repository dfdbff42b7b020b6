//! The fronts of the macros that compare patterns at compile time.

/// Stops the build unless two regular patterns match the same whole strings.
///
/// It is an item or a statement, and generates no code. Either side may use the
/// [operators](crate::regex!#operators) of `regex!`, whose options may follow and apply to both.
/// Groups and the order of alternatives are not compared.
///
/// ```
/// static_regex::assert_equivalent!("(ab)*a", "a(ba)*");
/// ```
///
/// The error shows a shortest string that tells the two apart.
///
/// ```compile_fail
/// static_regex::assert_equivalent!("colou?r", "colou*r"); // only the second matches "colouur"
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($($arguments:tt)*) => {
        $crate::__private::assert_equivalent! { $($arguments)* }
    };
}

/// Stops the build unless the second pattern matches every whole string that the first does.
///
/// It is used like [`assert_equivalent!`](crate::assert_equivalent).
///
/// ```
/// static_regex::assert_subset!("[0-9]{4}", r"\d+");
/// ```
///
/// ```compile_fail
/// static_regex::assert_subset!("[0-9]*", r"\d+"); // only the first matches ""
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($arguments:tt)*) => {
        $crate::__private::assert_subset! { $($arguments)* }
    };
}

/// Stops the build if two patterns match the same whole string.
///
/// It is used like [`assert_equivalent!`](crate::assert_equivalent).
///
/// ```
/// static_regex::assert_disjoint!(r"/users/\d+", "/users/new");
/// ```
///
/// ```compile_fail
/// static_regex::assert_disjoint!(r"/users/\w+", "/users/new"); // both match "/users/new"
/// ```
#[macro_export]
macro_rules! assert_disjoint {
    ($($arguments:tt)*) => {
        $crate::__private::assert_disjoint! { $($arguments)* }
    };
}
