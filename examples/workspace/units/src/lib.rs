//! Lengths in several units.

const LENGTHS: &[(&str, f64)] = include!(concat!(env!("OUT_DIR"), "/lengths.rs"));

/// Gives `None` for a unit that is not in the table.
///
/// ```
/// assert_eq!(units::millimetres(1.5, "m"), Some(1500.0));
/// ```
pub fn millimetres(amount: f64, unit: &str) -> Option<f64> {
    LENGTHS.iter().find(|(name, _)| *name == unit).map(|(_, factor)| amount * factor)
}

#[test]
fn an_unknown_unit_has_no_length() {
    assert_eq!(millimetres(1.0, "cubit"), None);
}
