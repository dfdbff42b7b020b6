//! The compiler's own hash tables, against the standard one.

use std::collections::HashMap;

use static_regex_compiler::hash::{Interner, Map};

#[test]
fn a_map_answers_as_the_standard_one() {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut ours, mut standard) = (Map::<String, u32>::default(), HashMap::new());
    for step in 0..20_000 {
        let key = random.u32(..2_000).to_string();
        assert_eq!(ours.get(key.as_str()), standard.get(&key));
        if step == 10_000 {
            ours.clear();
            standard.clear();
        } else if random.bool() {
            assert_eq!(ours.insert(key.clone(), step), standard.insert(key, step));
        } else {
            assert_eq!(
                ours.entry(key.clone()).or_insert(step),
                standard.entry(key).or_insert(step)
            );
        }
        assert_eq!(ours.len(), standard.len());
    }
}

#[test]
fn values_are_numbered_in_order_even_if_all_hashes_collide() {
    #[derive(Clone, Eq, PartialEq)]
    struct Colliding(u32);

    impl std::hash::Hash for Colliding {
        fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
    }

    let mut interner = Interner::default();
    for value in (0..100).chain(0..100) {
        assert_eq!(interner.intern(&Colliding(value)), value);
    }
    assert_eq!(interner.get(&Colliding(100)), None);
}
