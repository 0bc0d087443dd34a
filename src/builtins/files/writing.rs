//! Writes a file so that a failure leaves the old one whole, and so that it stays what it is: a
//! device, a link, one of several names, someone's own.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::Mode;
use crate::limits::checkpoint;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

enum Target {
    /// A name such as `/dev/stdout` for a file that is open already. Whatever that leads to must
    /// keep its contents.
    Open(File),
    /// Where the links end. It need not exist.
    Named(PathBuf),
}

fn target(path: &Path) -> io::Result<Target> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if let Some(open) = descriptor(&path) {
            return open.map(Target::Open);
        }
        let Ok(link) = fs::read_link(&path) else { return Ok(Target::Named(path)) };
        path = folder(&path).join(link);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// A copy of a standard stream shares its position, so the two write in order.
#[cfg(unix)]
fn descriptor(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;
    let number: u32 = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder(path).canonicalize().ok()?;
    let is_listing =
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
    let is_own =
        folder.starts_with("/dev") || folder.starts_with(format!("/proc/{}", std::process::id()));
    is_listing.then(|| match number {
        1 if is_own => {
            // Any other thread may be working for a caller that holds the lock.
            if std::thread::current().name() == Some("main") {
                io::stdout().flush()?;
            }
            Ok(io::stdout().as_fd().try_clone_to_owned()?.into())
        }
        2 if is_own => Ok(io::stderr().as_fd().try_clone_to_owned()?.into()),
        _ => OpenOptions::new().append(true).open(path),
    })
}

#[cfg(not(unix))]
fn descriptor(_: &Path) -> Option<io::Result<File>> {
    None
}

/// For a stream, which writes in place.
pub fn open(path: &Path, mode: Mode) -> io::Result<File> {
    if let Target::Open(file) = target(path)? {
        return Ok(file);
    }
    let appends = mode == Mode::Append;
    let mut file = OpenOptions::new()
        .write(true)
        .create(true)
        .append(appends)
        .truncate(!appends)
        .open(path)?;
    // A pipe or a device has no end to move to.
    let _ = file.seek(SeekFrom::End(0));
    Ok(file)
}

pub fn write(path: &Path, bytes: &[u8], mode: Mode) -> io::Result<()> {
    let path = match target(path)? {
        Target::Open(mut file) => return file.write_all(bytes),
        Target::Named(path) => path,
    };
    let Ok(old) = fs::metadata(&path) else { return rename_onto(&path, draft(&path)?, bytes) };
    if !old.is_file() {
        return OpenOptions::new().append(true).open(path)?.write_all(bytes);
    }
    if mode == Mode::Replace && old.permissions().readonly() {
        return Err(ErrorKind::PermissionDenied.into());
    }
    // A rename would get round the file's own permissions, so they are tried first.
    let mut file = OpenOptions::new().write(true).open(&path)?;
    if mode == Mode::Append {
        return extend(&mut OpenOptions::new().append(true).open(&path)?, old.len(), bytes);
    }
    match draft(&path).and_then(|draft| take_after(draft.as_file(), &old).map(|()| draft)) {
        Ok(draft) => rename_onto(&path, draft, bytes),
        Err(_) => overwrite(&mut file, old.len(), bytes),
    }
}

fn draft(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    tempfile::Builder::new().prefix(".twiddle").make_in(folder(path), |name| File::create_new(name))
}

fn rename_onto(path: &Path, mut draft: tempfile::NamedTempFile, bytes: &[u8]) -> io::Result<()> {
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    checkpoint();
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Gives the draft the owner and the mode of the old file. Fails where it cannot stand in for that.
fn take_after(draft: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // The file has other names, or is mounted by itself, as in a container.
        if old.nlink() > 1 || old.dev() != draft.metadata()?.dev() {
            return Err(ErrorKind::Unsupported.into());
        }
        fchown(draft, Some(old.uid()), Some(old.gid()))?;
    }
    draft.set_permissions(old.permissions())
}

fn extend(file: &mut File, old_length: u64, bytes: &[u8]) -> io::Result<()> {
    file.seek(SeekFrom::End(0))?;
    file.write_all(bytes).or_else(|error| file.set_len(old_length).and(Err(error)))
}

/// Writes what lies past the old end first, so that a full disk is met before anything is lost.
fn overwrite(file: &mut File, old_length: u64, bytes: &[u8]) -> io::Result<()> {
    let (start, rest) = bytes.split_at(old_length.min(bytes.len() as u64) as usize);
    extend(file, old_length, rest)?;
    file.rewind()?;
    file.write_all(start)?;
    file.set_len(bytes.len() as u64)
}
