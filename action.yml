name: Check Czech energy price lists
description: Reads electricity and gas price lists, checks their arithmetic, and annotates faults.
branding:
  icon: check-square
  color: green

inputs:
  paths:
    description: Sheets, tariff JSON, folders or glob patterns, one a line. A NAME.ceniky.toml stands for its sheet.
    required: true
  strict:
    description: Whether warnings fail the step too.
    default: "false"
  ignore:
    description: Codes of findings to accept, separated by commas, spaces or line breaks.
    default: ""
  cross-check:
    description: Whether to read each PDF with two engines and compare them.
    default: "false"
  profiles:
    description: Folders of your own supplier profiles, one a line.
    default: ""
  reference:
    description: Files of newer regulated prices, one a line.
    default: ""
  python-version:
    description: The Python that runs ceniky, 3.11 or newer. The job's own Python is left alone.
    default: "3.12"

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false

    - id: install
      name: Install ceniky
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        # A self-hosted runner finds libpython only this way.
        export LD_LIBRARY_PATH="$(dirname "$PYTHON")/../lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        echo "libraries=$LD_LIBRARY_PATH" >> "$GITHUB_OUTPUT"
        venv="$RUNNER_TEMP/ceniky"
        "$PYTHON" -m venv "$venv"
        python="$venv/bin/python"
        [ -e "$python" ] || python="$venv/Scripts/python.exe"
        "$python" -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"
        echo "python=$python" >> "$GITHUB_OUTPUT"

    - id: check
      name: Check the price lists
      shell: bash
      # Inputs reach the script as variables, so that none of them is ever run as code.
      env:
        PYTHON: ${{ steps.install.outputs.python }}
        LD_LIBRARY_PATH: ${{ steps.install.outputs.libraries }}
        PATHS: ${{ inputs.paths }}
        STRICT: ${{ inputs.strict }}
        IGNORE: ${{ inputs.ignore }}
        CROSS_CHECK: ${{ inputs.cross-check }}
        PROFILES: ${{ inputs.profiles }}
        REFERENCE: ${{ inputs.reference }}
      run: |
        IFS=$'\r\n'
        shopt -s globstar 2>/dev/null || true
        args=(--format github "--ignore=$IGNORE")
        switch() {
          case "$2" in
            true | True | TRUE) args+=("--$1") ;;
            false | False | FALSE | "") ;;
            *) echo "::error::The input '$1' must be true or false"; exit 2 ;;
          esac
        }
        switch strict "$STRICT"
        switch cross-check "$CROSS_CHECK"
        for folder in $PROFILES; do args+=("--profiles=$folder"); done
        for file in $REFERENCE; do args+=("--reference=$file"); done
        # -P keeps the repository's own Python files off the import path.
        "$PYTHON" -P -m ceniky check "${args[@]}" -- $PATHS
