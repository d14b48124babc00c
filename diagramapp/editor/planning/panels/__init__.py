"""The side bar's panels for the plan: the selected train, the turnarounds and the conflicts."""
