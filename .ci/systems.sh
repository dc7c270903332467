# The steps of .ci/run that build for, or run on, another system.

# The features of the parsers that hold code of their own. The property tests are left to the host.
cross_features=serde,idna,winnow,webfinger,verify,markdown,bookmarks,terminal

# Gets a target's standard library from rustup, or else from conda-forge.
add_target() {
  sysroot=$(rustc --print sysroot)
  [ ! -d "$sysroot/lib/rustlib/$1" ] && ! rustup target add "$1" || return 0
  micromamba create -qy -p "$scratch/$1" -c conda-forge --no-deps "rust-std-$1=$(rustc -V | cut -d' ' -f2)"
  cp -r "$scratch/$1/lib/rustlib/$1" "$sysroot/lib/rustlib/"
}

# usage: cross_test TARGET LINKER RUNNER CARGO-ARGUMENT...
cross_test() {
  add_target "$1"
  cargo test --locked --no-fail-fast --target "$1" --config "target.$1.linker='$2'" --config "target.$1.runner='$3'" "${@:4}"
}

# usage: parser_tests TARGET LINKER RUNNER
parser_tests() {
  cross_test "$@" --tests --features "$cross_features" "${parsers[@]/#/--package=}" --package=smallweb-text
}

# usage: under_qemu TARGET GNU-TRIPLE DEBIAN-ARCHITECTURE QEMU-ARCHITECTURE
under_qemu() {
  { command -v "qemu-$4" && command -v "$2-gcc"; } || apt_install qemu-user "gcc-$2" "libc6-dev-$3-cross"
  # Unoptimised, the exhaustive tests take an emulator many minutes.
  CARGO_PROFILE_DEV_OPT_LEVEL=1 parser_tests "$1" "$2-gcc" "qemu-$4 -L /usr/$2"
}

aarch64() { under_qemu aarch64-unknown-linux-gnu aarch64-linux-gnu arm64 aarch64; }
i686() { under_qemu i686-unknown-linux-gnu i686-linux-gnu i386 i386; }
big_endian() { under_qemu s390x-unknown-linux-gnu s390x-linux-gnu s390x s390x; }

windows() {
  # Without the preloader, a process now and then finds its addresses taken and fails to start.
  packages=(wine wine64 wine64-preloader gcc-mingw-w64-x86-64)
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
  export WINEPREFIX="$CARGO_TARGET_DIR/wine" WINEDEBUG=-all LC_ALL=C.UTF-8
  wine wineboot --init
  # Rust's standard library asks this for random bytes, and Wine has it only from version 8.1 on.
  library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
  [ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -o "$library" .ci/bcryptprimitives.c -ladvapi32
  selection=(--all-features --package=smallweb-text "${libraries[@]/#/--package=}" --package=scorpion-cli)
  cross_test x86_64-pc-windows-gnu x86_64-w64-mingw32-gcc wine "${selection[@]}" --tests
}

wasm() {
  command -v node || apt_install nodejs
  for flags in -Ctarget-feature=-simd128 -Ctarget-feature=+simd128; do
    export CARGO_TARGET_WASM32_WASIP1_RUSTFLAGS=$flags
    # With fast calls into its WASI, node 20 crashes as a program ends.
    parser_tests wasm32-wasip1 rust-lld "node --no-warnings --no-turbo-fast-api-calls $PWD/.ci/wasi.mjs"
    cargo rustc -q --locked --target wasm32-wasip1 -p rfc3986-core --release --target-dir "$scratch/wasm$flags" \
      -- --emit "asm=$scratch/core.s" -C codegen-units=1
    masks=$(grep -c 'i8x16.bitmask' "$scratch/core.s" || true)
    echo "with $flags the core makes $masks vector masks"
    if [[ $flags = *+simd128 ]]; then [ "$masks" -gt 0 ]; else [ "$masks" = 0 ]; fi
  done
}

other_targets() {
  for target in aarch64-apple-darwin aarch64-linux-android x86_64-pc-windows-msvc; do
    add_target "$target"
    # ring's C needs each system's SDK, and checking Rust links nothing, so its build script is left out.
    cargo check --locked --workspace --all-features --lib --bins --target "$target" \
      --config "target.$target.$(ring_library).rustc-cfg=[]"
  done
}

ring_library() {
  cargo metadata --locked --format-version 1 | grep -o '"links":"ring[^"]*' | cut -d'"' -f4
}

bare_targets() {
  for target in wasm32-unknown-unknown thumbv7em-none-eabi; do
    add_target "$target"
    cargo build --locked --target "$target" --no-default-features --features serde "${parsers[@]/#/--package=}"
  done
}
