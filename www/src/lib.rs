//! The calculator page. `model` is its logic, which is tested natively; `ui` is its components.
//!
//! The page does no arithmetic on sums: it reads their shape, and workers evaluate them.

#[cfg(any(test, target_arch = "wasm32"))]
#[cfg_attr(test, allow(dead_code, reason = "`ui` is not built for native tests"))]
mod model;
#[cfg(target_arch = "wasm32")]
mod ui;
