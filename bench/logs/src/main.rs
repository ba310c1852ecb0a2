//! Picks the entries out of a log with regular expressions, and sums them up through JSON.

use regex::Regex;
use serde_json::{json, Value};
use std::collections::BTreeMap;
use std::fmt::Write;

fn main() {
    let mut log = String::new();
    let mut state = 1_u64;
    for _ in 0..200_000 {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let level = ["info", "warn", "error"][(state >> 60) as usize % 3];
        let part = ["spindle", "coolant", "chuck", "turret", "door"][(state >> 50) as usize % 5];
        writeln!(log, "2025-{:02}-{:02} {level} {part} at {}rpm", 1 + (state >> 40) % 12, 1 + (state >> 30) % 28, state >> 52).unwrap();
    }

    let entry = Regex::new(r"(?m)^\d{4}-(\d\d)-\d\d (?:warn|error) (\w+) at (\d+)rpm$").unwrap();
    let entries: Value = entry
        .captures_iter(&log)
        .map(|found| json!({ "month": &found[1], "part": &found[2], "speed": found[3].parse::<u64>().unwrap() }))
        .collect();
    let read: Vec<Value> = serde_json::from_str(&entries.to_string()).unwrap();
    let mut totals = BTreeMap::new();
    for entry in &read {
        *totals.entry(entry["part"].as_str().unwrap()).or_insert(0) += entry["speed"].as_u64().unwrap();
    }
    let moving = Regex::new("spindle|chuck|turret").unwrap().find_iter(&log).count();
    println!("{:#}", json!({ "entries": read.len(), "moving": moving, "totals": totals }));
}
