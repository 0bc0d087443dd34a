//! What Ctrl-C does.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crate::api::Interrupter;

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
static EXITING: AtomicBool = AtomicBool::new(false);

pub fn set(effect: Effect) {
    *EFFECT.lock().unwrap_or_else(PoisonError::into_inner) = effect;
}

/// Whether Ctrl-C is about to end the program. No further script may start then.
pub fn is_exiting() -> bool {
    EXITING.load(Relaxed)
}

pub fn listen(interrupter: Interrupter) {
    // Without a handler Ctrl-C still ends the program, only less tidily.
    let _ = ctrlc::set_handler(move || {
        let effect = EFFECT.lock().unwrap_or_else(PoisonError::into_inner);
        EXITING.store(*effect == Effect::Exit, Relaxed);
        if *effect != Effect::Nothing {
            interrupter.interrupt();
        }
        if *effect == Effect::Exit {
            std::thread::sleep(GRACE);
            std::process::exit(super::INTERRUPTED.into());
        }
    });
}
