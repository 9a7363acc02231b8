"""What every layer uses: types, units, errors, warnings, results and the calculation sheet."""
