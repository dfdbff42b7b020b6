use static_regex::{assert_disjoint, assert_equivalent, assert_subset};

assert_equivalent!("colou?r", "colou*r");
assert_equivalent!(r"\d", "[0-9]");
assert_subset!("[0-9]*", r"\d+");

fn main() {
    assert_disjoint!(r"/users/\w+", "/users/new");
    assert_disjoint!("a", r"(a+)\1");
    assert_subset!("a");
    assert_subset!("a", unicode = false);
    assert_equivalent!("a", "a", "a");
}
