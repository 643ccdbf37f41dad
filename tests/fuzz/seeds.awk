# Writes each section of kind `section` in the .cases files to a file of its own in `folder`.
/^(---|===) / {
    close(seed)
    seed = $1 == "---" && $2 == section ? folder "/case-" NR : ""
    next
}
seed != "" { print > seed }
