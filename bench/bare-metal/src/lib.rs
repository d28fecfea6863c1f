//! The least that a program needs to run under qemu and report a verdict.
//!
//! There is no allocator, so a program that uses `alloc` does not build. The panic handler calls a
//! function that does not exist, so a program with a path to a panic does not link.

#![no_std]

use core::arch::asm;

/// Makes an expression of type `bool` the program. qemu exits with success if it is true.
#[macro_export]
macro_rules! program {
    ($verdict:expr) => {
        #[unsafe(no_mangle)]
        extern "C" fn reset() -> ! {
            $crate::enable_fpu();
            $crate::exit($verdict)
        }
    };
}

/// Makes a program of a macro that takes a goal and defines `fn check() -> bool`. The goal is
/// `size` under `--cfg size`, and otherwise `speed`.
#[macro_export]
macro_rules! with_goal {
    ($items:ident) => {
        #[cfg(size)]
        $items!(size);
        #[cfg(not(size))]
        $items!(speed);
        $crate::program!(check());
    };
}

/// The compiler may move data through floating-point registers, which are off after a reset.
#[inline(always)]
pub fn enable_fpu() {
    const CPACR: *mut u32 = 0xE000_ED88 as *mut u32;
    // SAFETY: every Cortex-M4 has this register, and these bits only grant access to the FPU.
    unsafe {
        CPACR.write_volatile(0xF << 20);
        asm!("dsb", "isb");
    }
}

/// Ends the emulation by semihosting.
pub fn exit(passed: bool) -> ! {
    const SYS_EXIT: u32 = 0x18;
    let reason: u32 = if passed { 0x2_0026 } else { 0x2_0023 };
    // SAFETY: the call reads two registers and does not return.
    unsafe { asm!("bkpt 0xAB", in("r0") SYS_EXIT, in("r1") reason, options(noreturn)) }
}

/// Adds a number to a checksum, as the build script does.
#[inline(always)]
pub fn mix(sum: u32, number: u32) -> u32 {
    sum.wrapping_mul(31).wrapping_add(number)
}

#[unsafe(no_mangle)]
extern "C" fn fault() -> ! {
    exit(false)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn a_panic_path_is_linked() -> !;
    }
    a_panic_path_is_linked()
}
