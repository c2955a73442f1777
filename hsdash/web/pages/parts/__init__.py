"""What pages are put together from: the frame around them all, and their larger or shared sections."""
