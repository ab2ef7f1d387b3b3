//! The only user of `fs2`. The kernel drops a lock with its process, so a held lock also proves that its holder lives.

use std::fs::File;
use std::io;
use std::time::{Duration, Instant};

use fs2::FileExt;

/// Released when dropped.
pub struct Lock {
    _file: File,
}

/// Never blocks past `patience`: a stopped holder must not hold a hook past its host's timeout.
pub fn acquire(file: File, patience: Duration) -> io::Result<Lock> {
    let start = Instant::now();
    loop {
        match FileExt::try_lock_exclusive(&file) {
            Ok(()) => return Ok(Lock { _file: file }),
            Err(error) if error.kind() != io::ErrorKind::WouldBlock => return Err(error),
            Err(_) if start.elapsed() >= patience => {
                return Err(io::Error::other("another process holds its lock"));
            }
            Err(_) => std::thread::sleep(Duration::from_millis(2)),
        }
    }
}

pub fn is_held(file: &File) -> bool {
    FileExt::try_lock_shared(file).is_err_and(|error| error.kind() == io::ErrorKind::WouldBlock)
}
