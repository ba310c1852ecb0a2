// { dg-options "--edition 2021" }
// { dg-set-target-env-var GREETING "good day" }
use std::env;
use std::path::Path;
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

fn main() {
    assert_eq!(env::var("GREETING").as_deref(), Ok("good day"));
    env::remove_var("GREETING");
    env::set_var("FAREWELL", "bye");
    assert!(env::var_os("GREETING").is_none() && env::vars_os().any(|(name, value)| name == "FAREWELL" && value == "bye"));
    assert_eq!((env::args().count(), env::consts::OS), (1, "linux"));
    env::set_current_dir("/").unwrap();
    assert_eq!(env::current_dir().unwrap().join("a/b.tar.gz").with_extension(""), Path::new("/a/b.tar"));

    let start = Instant::now();
    std::thread::sleep(Duration::from_millis(2));
    assert!(start.elapsed() >= Duration::from_millis(2) && SystemTime::now() > UNIX_EPOCH);
    assert_eq!(format!("{:?}", Duration::from_secs_f64(1.5) / 1000), "1.5ms");
    assert!(std::thread::available_parallelism().is_ok());
}
