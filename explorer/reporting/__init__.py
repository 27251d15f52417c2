"""Results for people: tables, figures, the calculation report and exports."""
