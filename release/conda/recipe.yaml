# The command, the C++ libraries and the Python package, from the source distribution.
# `scripts/release conda` makes that, and sets the two variables.
context:
  version: ${{ env.get("TKAC_VERSION") }}

package:
  name: tkac
  version: ${{ version }}

source:
  path: ${{ env.get("TKAC_SOURCE") }}

build:
  number: 0
  python:
    version_independent: true
  script:
    - cmake -S . -B build -G Ninja $CMAKE_ARGS -DTKA_PINNED=missing -DTKA_BUILD_TESTS=OFF
    - cmake --build build --parallel $CPU_COUNT
    - cmake --install build
    - CMAKE_GENERATOR=Ninja CMAKE_ARGS="$CMAKE_ARGS -Dtka_ROOT=$PREFIX -DCMAKE_PREFIX_PATH=$PREFIX"
      $PYTHON -m pip install --no-build-isolation --no-deps .

requirements:
  build:
    - ${{ compiler("c") }}
    - ${{ compiler("cxx") }}
    - ${{ stdlib("c") }}
    - cmake
    - ninja
  host:
    - expat
    - pip
    - python 3.11.*
    - python-abi3 3.11.*
    - setuptools
    - wheel
  run:
    - python >=3.11

tests:
  - python:
      imports: [tkac]
  - files:
      recipe: [test/]
    requirements:
      run: ["${{ compiler('cxx') }}", cmake, expat, ninja]
    script:
      - cd test
      - tkac solve rooted.tka tree.csv -c 5 --json | grep '"profit"..11,'
      - python -c "import tkac; assert tkac.load('rooted.tka').solve('tree.csv', 5).profit == 11"
      - cmake -B build -G Ninja -DCMAKE_PREFIX_PATH=$PREFIX && cmake --build build
      - build/rooted tree.csv -c 5 --json | grep '"profit"..11,'

about:
  summary: Exact budgeted choices on trees, from a model of a few lines
  license: MIT AND BSD-3-Clause AND BSL-1.0 AND Zlib
  license_file: [LICENSE, third_party/LICENCES.txt]
