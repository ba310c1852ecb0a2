//! regex: searches a log. The alternation of literals goes through SSSE3 or AVX2.

use regex::{bytes, Captures, Regex, RegexBuilder, RegexSet};

fn main() {
    let log = "2024-03-09 warn spindle 7200rpm\n2024-11-30 info naïve Σίσυφος 15mm\n2025-01-02 error coolant 0l\n".repeat(40);

    let entry = Regex::new(r"(?m)^(?P<year>\d{4})-(\d\d)-(\d\d) (?P<level>\w+) (.*?) (\d+)([a-z]+)$").unwrap();
    for found in entry.captures_iter(&log).take(3) {
        println!("{} {} {:?} {:?}", &found["year"], &found["level"], &found[5], found.get(6).unwrap().range());
    }
    println!("{}", entry.replace(log.lines().nth(1).unwrap(), "$3/$2/$year"));
    println!("{}", Regex::new(r"\p{Greek}+|\d+mm").unwrap().replace_all(&log[32..75], |found: &Captures| found[0].to_uppercase()));

    let parts = Regex::new("spindle|coolant|chuck|turret|tailstock").unwrap();
    println!("{} {:?}", parts.find_iter(&log).count(), parts.find_iter(&log).last().map(|found| found.start()));
    println!("{}", Regex::new("rpm").unwrap().find_iter(&log).map(|found| found.end()).sum::<usize>());
    println!("{}", RegexBuilder::new(r"\bΣΊΣΥΦΟΣ\b").case_insensitive(true).build().unwrap().is_match(&log));
    println!("{:?}", Regex::new(r"\s*[,;]\s*").unwrap().split("a , b;c ;, d").collect::<Vec<_>>());
    println!("{:?}", RegexSet::new([r"^\d", "error", "fatal", r"l\n$"]).unwrap().matches(&log).iter().collect::<Vec<_>>());
    println!("{:?}", bytes::Regex::new(r"(?-u)\xff[^\x00]+").unwrap().find(b"a\xff\xfeb\0c").map(|found| found.as_bytes()));
    println!("{}", Regex::new("a(b|[c-a])").unwrap_err());
}
