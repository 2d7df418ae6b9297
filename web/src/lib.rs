//! The wasm-bindgen API of polyzeta.
