"""Problems for a student to practise on."""
