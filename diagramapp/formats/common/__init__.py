"""What the file formats share: reading and writing bytes, decoding text, and the draft of a timetable."""
