//! What Ctrl-C does.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

pub static LIMITS: std::sync::LazyLock<crate::limits::Limits> =
    std::sync::LazyLock::new(Default::default);

/// How long a script has to stop by itself. It may be waiting for input.
const GRACE: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Exit,
    StopWork,
    /// Between entries at the prompt, where a late Ctrl-C must not hit the editor.
    Nothing,
}

static EFFECT: Mutex<Effect> = Mutex::new(Effect::Exit);

/// Also withdraws any earlier request to stop.
pub fn set(effect: Effect) {
    let mut current = EFFECT.lock().unwrap_or_else(PoisonError::into_inner);
    *current = effect;
    LIMITS.set_interrupted(false);
}

pub fn listen() {
    // Without a handler Ctrl-C still ends the program, only less tidily.
    let _ = ctrlc::set_handler(|| {
        let effect = EFFECT.lock().unwrap_or_else(PoisonError::into_inner);
        LIMITS.set_interrupted(*effect != Effect::Nothing);
        if *effect == Effect::Exit {
            std::thread::sleep(GRACE);
            std::process::exit(super::INTERRUPTED.into());
        }
    });
}
