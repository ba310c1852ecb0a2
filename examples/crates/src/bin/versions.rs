//! semver and base64: picks releases that meet requirements, and encodes the choice.

use semver::{BuildMetadata, Prerelease, Version, VersionReq};

fn main() {
    let mut releases: Vec<Version> = ["1.10.0", "1.2.3", "2.0.0-rc.1", "2.0.0-beta.11", "2.0.0-beta.2", "0.9.7+linux"]
        .iter()
        .map(|text| text.parse().unwrap())
        .collect();
    releases.sort();
    println!("{}", releases.iter().map(Version::to_string).collect::<Vec<_>>().join(" < "));

    for text in ["^1.2", "~1.2.1", ">=2.0.0-beta.3, <3", "0.*", "=3"] {
        let requirement = VersionReq::parse(text).unwrap();
        let best = releases.iter().rev().find(|version| requirement.matches(version));
        println!("{requirement:>20} gives {best:?}");
    }
    for text in ["1.2", "01.2.3", "1.2.3-", "1.2.99999999999999999999"] {
        println!("{text}: {}", Version::parse(text).unwrap_err());
    }

    let nightly = Version {
        pre: Prerelease::new("nightly.with.a.rather.long.name").unwrap(),
        build: BuildMetadata::new("x86-64").unwrap(),
        ..Version::new(3, 1, 4)
    };
    let encoded = base64::encode(nightly.to_string());
    println!("{encoded} is {}", String::from_utf8(base64::decode(&encoded).unwrap()).unwrap());
    let bytes: Vec<u8> = (0..=255).rev().step_by(5).collect();
    let encoded = base64::encode_config(&bytes, base64::URL_SAFE_NO_PAD);
    println!("{encoded} {}", base64::decode_config(&encoded, base64::URL_SAFE_NO_PAD) == Ok(bytes));
    println!("{:?}", base64::decode("ab*d"));
}
