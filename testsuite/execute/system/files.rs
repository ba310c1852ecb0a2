// { dg-options "--edition 2021" }
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};
use std::os::unix::fs::{symlink, MetadataExt, PermissionsExt};
use std::time::{Duration, UNIX_EPOCH};

fn main() -> io::Result<()> {
    let folder = std::env::temp_dir().join(format!("swarf-files-{}", std::process::id()));
    fs::create_dir_all(folder.join("inner"))?;
    let path = folder.join("notes.txt");
    write!(BufWriter::new(File::create(&path)?), "one\ntwo\n")?;
    OpenOptions::new().append(true).open(&path)?.write_all(b"three\n")?;
    assert_eq!(BufReader::new(File::open(&path)?).lines().collect::<io::Result<Vec<_>>>()?, ["one", "two", "three"]);

    let mut file = File::open(&path)?;
    let mut tail = String::new();
    file.seek(SeekFrom::End(-6))?;
    file.read_to_string(&mut tail)?;
    assert_eq!(tail, "three\n");

    file.set_modified(UNIX_EPOCH + Duration::from_secs(1_000_000))?;
    fs::set_permissions(&path, PermissionsExt::from_mode(0o640))?;
    let status = fs::metadata(&path)?;
    assert_eq!((status.len(), status.mode() & 0o777, status.mtime(), status.nlink()), (14, 0o640, 1_000_000, 1));

    symlink(&path, folder.join("link"))?;
    assert_eq!(fs::copy(folder.join("link"), folder.join("inner/copy"))?, 14);
    let mut entries = Vec::new();
    for entry in fs::read_dir(&folder)? {
        let entry = entry?;
        entries.push((entry.file_name(), entry.file_type()?.is_dir(), entry.file_type()?.is_symlink()));
    }
    entries.sort();
    assert_eq!(entries, [("inner".into(), true, false), ("link".into(), false, true), ("notes.txt".into(), false, false)]);

    fs::remove_dir_all(&folder)?;
    assert_eq!(fs::read(&path).unwrap_err().kind(), ErrorKind::NotFound);
    Ok(())
}
