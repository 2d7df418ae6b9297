# Every target first installs what it lacks; see scripts/setup.sh.
SHELL := bash
RUN := . scripts/env.sh &&
WASM := --target wasm32-unknown-unknown

.NOTPARALLEL:
.PHONY: serve dist test bench lint test-rust test-web command package site

serve: site
	$(RUN) node scripts/serve.mjs dist

dist: command site

test: lint test-rust test-web

bench: command package
	scripts/setup.sh peers
	$(RUN) node tests/bench/run.mjs $(SECTIONS)

command:
	scripts/setup.sh rust
	$(RUN) cargo build --locked --release -p polyzeta

package:
	scripts/setup.sh rust wasm node
	$(RUN) scripts/build-package.sh

site: package
	$(RUN) scripts/build-site.sh

lint: package
	$(RUN) cargo fmt --all --check
	$(RUN) cargo clippy --locked --workspace --all-targets -- -D warnings
	$(RUN) cargo clippy --locked -p polyzeta-web -p polyzeta-www $(WASM) -- -D warnings
	$(RUN) RUSTDOCFLAGS='-D warnings' cargo doc --locked -p polyzeta --no-deps
	$(RUN) npm run --prefix tests lint
	$(RUN) npm run --prefix tests typecheck

test-rust:
	scripts/setup.sh rust
	$(RUN) cargo test --locked --workspace

test-web: dist
	scripts/setup.sh browsers peers
	$(RUN) npm test --prefix tests
