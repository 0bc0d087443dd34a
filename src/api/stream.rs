//! A script that arrives in pieces.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::Duration;

use crate::limits::is_interrupted;
use crate::syntax::{decode, terminated_length};

const CHUNK: usize = 1 << 16;
/// How many chunks are read ahead.
const BACKLOG: usize = 16;
/// How often a wait looks whether its session is interrupted.
const PATIENCE: Duration = Duration::from_millis(50);

/// Cuts bytes in any of the usual encodings into runs of whole statements, each as soon as it is
/// there, and ends with what is left. It suits [`Host::read`](crate::Host::read) on a pipe:
/// there, an interruption of the session ends a wait with an error, and the stream goes on.
pub struct StatementStream {
    chunks: Receiver<io::Result<Vec<u8>>>,
    bytes: Vec<u8>,
    /// Decoded, and not yet known to be a whole statement.
    text: String,
    ended: bool,
}

impl StatementStream {
    /// Reads ahead on a thread of its own.
    pub fn new(mut source: impl Read + Send + 'static) -> StatementStream {
        let (sender, chunks) = sync_channel(BACKLOG);
        std::thread::spawn(move || {
            let mut buffer = vec![0; CHUNK];
            loop {
                let chunk = match source.read(&mut buffer) {
                    Ok(0) => return,
                    Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                    read => read.map(|length| buffer[..length].to_vec()),
                };
                if sender.send(chunk).is_err() {
                    return;
                }
            }
        });
        StatementStream { chunks, bytes: Vec::new(), text: String::new(), ended: false }
    }

    /// Waits for input, and then takes what keeps coming until the unfinished text has doubled,
    /// so that a long statement is scanned only a few times.
    fn receive(&mut self) -> io::Result<()> {
        let unfinished = self.text.len() + self.bytes.len();
        let mut next = self.chunks.recv_timeout(PATIENCE);
        while matches!(next, Err(RecvTimeoutError::Timeout)) {
            if is_interrupted() {
                return Err(ErrorKind::Interrupted.into());
            }
            next = self.chunks.recv_timeout(PATIENCE);
        }
        while let Ok(chunk) = next {
            self.bytes.extend(chunk?);
            if self.text.len() + self.bytes.len() > (2 * unfinished).max(CHUNK * BACKLOG) {
                return Ok(());
            }
            next = self.chunks.recv_timeout(Duration::from_nanos(10 * unfinished as u64));
        }
        self.ended = next.is_err_and(|error| error == RecvTimeoutError::Disconnected);
        Ok(())
    }

    /// How many bytes can be decoded without cutting a character or a line end in two.
    fn decodable(&self) -> usize {
        let is_utf16 = self.bytes.iter().take(4).any(|&byte| byte == 0)
            || self.bytes.len() == 1 && self.bytes[0] > 0xfd;
        match self.bytes.iter().rposition(|byte| b"\n;$".contains(byte)) {
            _ if self.ended => self.bytes.len(),
            Some(last) if !is_utf16 => last + 1,
            _ => 0,
        }
    }

    fn next_piece(&mut self) -> io::Result<Option<String>> {
        while !self.ended {
            self.receive()?;
            let rest = self.bytes.split_off(self.decodable());
            let fresh = decode(std::mem::replace(&mut self.bytes, rest))
                .map_err(|error| io::Error::new(ErrorKind::InvalidData, error))?;
            self.text += &fresh;
            if !self.ended && fresh.contains([';', '$', '?', ':']) {
                let rest = self.text.split_off(terminated_length(&self.text));
                let piece = std::mem::replace(&mut self.text, rest);
                if !piece.is_empty() {
                    return Ok(Some(piece));
                }
            }
        }
        Ok(Some(std::mem::take(&mut self.text)).filter(|rest| !rest.is_empty()))
    }
}

impl Iterator for StatementStream {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<io::Result<String>> {
        let piece = self.next_piece();
        if piece.as_ref().is_err_and(|error| error.kind() != ErrorKind::Interrupted) {
            self.ended = true;
            self.text.clear();
        }
        piece.transpose()
    }
}
