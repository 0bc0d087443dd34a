//! What Ctrl-C does.

use std::io::{Write, stdout};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use crate::api::Interrupter;

/// How long a script has to notice Ctrl-C. It may be blocked on a pipe.
const GRACE: Duration = Duration::from_millis(1500);
const STATUS: i32 = 130;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Exit,
    StopWork,
    /// Between entries at the prompt, where a late Ctrl-C must not hit the editor.
    Nothing,
}

static EFFECT: Mutex<Effect> = Mutex::new(Effect::Exit);
static EXITING: AtomicBool = AtomicBool::new(false);
static INTERRUPTER: OnceLock<Interrupter> = OnceLock::new();

pub fn set(effect: Effect) {
    *EFFECT.lock().unwrap_or_else(PoisonError::into_inner) = effect;
}

/// Whether Ctrl-C is about to end the program. No further statement may start then.
pub fn is_exiting() -> bool {
    EXITING.load(Relaxed)
}

/// Whether the session has yet to heed a Ctrl-C.
pub fn is_pending() -> bool {
    INTERRUPTER.get().is_some_and(Interrupter::is_pending)
}

pub fn listen(interrupter: Interrupter) {
    let interrupter = INTERRUPTER.get_or_init(|| interrupter);
    // This fails where the signal is ignored, as for a job in the background. It then stays so.
    let _ = ctrlc::try_set_handler(|| {
        let effect = EFFECT.lock().unwrap_or_else(PoisonError::into_inner);
        EXITING.store(*effect == Effect::Exit, Relaxed);
        if *effect != Effect::Nothing {
            interrupter.interrupt();
        }
        if *effect == Effect::Exit {
            // A clean-up that is running has heeded the request, and may take its time.
            std::thread::sleep(GRACE);
            if is_pending() {
                die();
            }
        }
    });
}

/// Ends the program after Ctrl-C.
pub fn exit() -> ! {
    let _ = stdout().flush();
    die()
}

/// Dies of the signal itself, since only that makes a shell stop a loop around the command.
fn die() -> ! {
    #[cfg(unix)]
    let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGINT);
    std::process::exit(STATUS)
}
