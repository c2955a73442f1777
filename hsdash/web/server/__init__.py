"""Running a server: its processes, the rules for every HTTP response, and the page that starts the app."""
