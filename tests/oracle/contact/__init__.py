"""A reference for plane frames that lift, slide, go slack or are prestressed. Only `comparison` uses buckle."""
